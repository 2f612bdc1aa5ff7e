"""The daemon: its cycle, its deliveries and its health."""
