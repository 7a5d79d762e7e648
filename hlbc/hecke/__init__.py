"""The spherical Hecke algebra and the Satake transform."""
