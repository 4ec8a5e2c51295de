"""The VTK family, through VTK's own library."""
