"""Run by the store, inside its own write transaction, whenever the schema is behind."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
