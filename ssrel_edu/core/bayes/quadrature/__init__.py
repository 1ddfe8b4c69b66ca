"""The integration behind the exact posterior. A first reading can skip it."""
