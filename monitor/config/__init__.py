"""The TOML file. Nothing here imports NumPy, so that commands which only query start quickly."""
