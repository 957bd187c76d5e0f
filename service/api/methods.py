"""The published methods that the engine uses."""

from flask import Response, jsonify
from flask_smorest import Blueprint

from heavecheck.methods.catalogue import CATALOGUE
from schemas.result import plain
from service.api.openapi import documented
from service.api.shapes import MethodListSchema

blueprint = Blueprint("methods", __name__, url_prefix="/v1/methods", description=__doc__)


@blueprint.get("")
@documented()
@blueprint.response(200, MethodListSchema)
def list_methods() -> Response:
    """List each method with its source, equation, inputs and range"""
    return jsonify(items=plain(CATALOGUE))
