"""Limits and progress bars: what surrounds a long computation. Nothing here imports Sage."""
