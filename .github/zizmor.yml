rules:
  unpinned-uses:
    config:
      # GitHub's and the Python Packaging Authority's own actions may follow a tag.
      policies:
        "actions/*": ref-pin
        "pypa/*": ref-pin
        "*": hash-pin
