"""The bundled data sets, and the reader of users' files."""
