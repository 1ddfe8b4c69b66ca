"""The reader of users' files: text, workbooks and pasted tables."""
