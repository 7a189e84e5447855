from annex5lint.rewriting.changes import apply_edits

__all__ = ["apply_edits"]
