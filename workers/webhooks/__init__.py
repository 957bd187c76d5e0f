"""Standard Webhooks: where they may go, how one is sent, and the loop that sends them."""
