"""The HTTP API. A route reads its input, calls `service.actions` or the store, and shapes the answer."""

from flask import Flask

from service.api import auth, docs, jobs, methods, operations, sites, webhooks
from service.api.openapi import create_api


def register(app: Flask) -> None:
    app.before_request(auth.require_key)
    api = create_api(app)
    for module in (jobs, sites, webhooks, methods, operations):
        api.register_blueprint(module.blueprint)
    docs.register(app, api)
