"""Alembic runs this file, inside the transaction that `upgrade` holds."""

from alembic import context

from store.tables import metadata

context.configure(connection=context.config.attributes["connection"], target_metadata=metadata)
context.run_migrations()
