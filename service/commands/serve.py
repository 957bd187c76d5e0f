"""`heavecheck serve`."""

import signal
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from store.database import Database
    from workers.broker import BrokerRunner
    from workers.config import RunnerConfig
    from workers.embedded import EmbeddedRunner


@click.command(short_help="Serve the API and the web page.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 takes any.")
@click.option(
    "--processes",
    default=2,
    show_default=True,
    type=click.IntRange(1, 64),
    help="Jobs run at once, when there is no broker.",
)
@click.option("--no-first-key", is_flag=True, help="Never make and print a key, as when the output is a log.")
def serve(host: str, port: int, processes: int, no_first_key: bool) -> None:
    """Serve the API and the web page. Unless HEAVECHECK_BROKER_URL is set, run the jobs too."""
    from service import server, startup
    from service.app import create_app
    from service.backend import Backend
    from workers.logs import configure_logging

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    settings = startup.read_settings()
    config = startup.runner_config(settings, processes)
    configure_logging(settings.log_level)
    try:
        listener = server.listen(host, port)
    except (OSError, UnicodeError) as error:
        raise click.ClickException(
            f"Cannot listen on {host}, port {port}: {error}. Choose another with --host or --port."
        ) from None
    with startup.opened_database(settings, wait_s=startup.DATABASE_WAIT_S) as database:
        runner = _runner(settings.broker_url, database, config)
        app = create_app(Backend(settings, database, runner))
        runner.start()
        try:
            url = server.local_url(listener)
            welcome = "" if no_first_key else _welcome(database, settings.public_url or url)
            click.echo(f"{welcome}heavecheck is serving on {url}")
            server.run_server(app, listener, settings.public_url)
        finally:
            runner.stop()


def _runner(
    broker_url: str | None, database: "Database", config: "RunnerConfig"
) -> "BrokerRunner | EmbeddedRunner":
    if broker_url:
        from workers.broker import BrokerRunner

        return BrokerRunner(broker_url)
    from workers.embedded import EmbeddedRunner

    return EmbeddedRunner(database, config)


def _welcome(database: "Database", url: str) -> str:
    """How to begin, for a database that has never had a key."""
    from service.example_sites import example_files
    from store.keys import create_first_key
    from store.sign_ins import create_link_token

    key = create_first_key(database)
    if key is None:
        return ""
    return (
        f"Your API key, shown only this once:\n\n  {key.secret}\n\n"
        f"Open the web page (this link signs in once):\n\n"
        f"  {url}/sign-in/{create_link_token(database, key.id)}\n\n"
        f"Or submit an example:\n\n"
        f'  curl -H "Authorization: Bearer {key.secret}" -H "Content-Type: application/json" '
        f'--data-binary "@{example_files()["vidarbha"]}" {url}/v1/jobs\n\n'
    )
