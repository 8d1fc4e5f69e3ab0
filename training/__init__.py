"""Remakes the weights of Tactus's two networks. See docs/model.md."""
