"""The Hall-Littlewood ring, Kostka-Foulkes polynomials and the spherical Hecke algebra."""
