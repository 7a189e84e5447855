from annex5lint.rewriting.changes import Change, minimal_changes

__all__ = ["Change", "minimal_changes"]
