"""The whole story offline: Jamaica's real floods and outline, with simulated rain."""
