"""The OpenAPI document, and Swagger UI from this server's own files."""

from pathlib import Path

import flask_swagger_ui
from flask import Blueprint, Flask, Response, jsonify, request
from flask_smorest import Api

# The addresses are relative, so that the page also works under a proxy's path prefix.
_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>heavecheck API</title>
<link rel="stylesheet" href="docs/swagger-ui.css">
<link rel="icon" href="docs/favicon-32x32.png">
<div id="api"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
</html>
"""
_START = 'SwaggerUIBundle({url: "openapi.json", dom_id: "#api", deepLinking: true, validatorUrl: null});\n'
_POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'"


def register(app: Flask, api: Api) -> None:
    files = Path(flask_swagger_ui.__file__).parent / "dist"
    blueprint = Blueprint("docs", __name__, static_folder=files, static_url_path="/docs")

    @blueprint.get("/openapi.json")
    def document() -> Response:
        return jsonify({**api.spec.to_dict(), "servers": [{"url": request.script_root or "/"}]})

    @blueprint.get("/docs")
    def page() -> Response:
        return Response(_PAGE, headers={"Content-Security-Policy": _POLICY})

    @blueprint.get("/docs/start.js")
    def start() -> Response:
        return Response(_START, mimetype="text/javascript")

    app.register_blueprint(blueprint)
