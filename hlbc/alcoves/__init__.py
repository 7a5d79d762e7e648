"""Lambda-chains, alcove walks and their pictures (Sections 3 to 5)."""
