"""Options, limits and progress bars: what surrounds a long computation."""
