"""Sets of paths through a layered graph: listing, counting, sampling and summing, for every kind of object."""
