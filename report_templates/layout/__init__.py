"""Text, tables and pages, with no knowledge of soil. Nothing here reads markup, so nothing needs escaping."""
