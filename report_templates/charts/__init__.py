"""The drawings that the memo and the web page share."""
