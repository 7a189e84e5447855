"""The text formats, and what they share: decoding, the builder of blocks, and the map back to the source."""
