"""The page on which documents are reviewed in a browser, and the local server behind it.

It checks nothing itself: `review` hands files to `running`, and `view` arranges what comes back.
"""
