"""A refusal as a page for a person, or as the API's problem document for a script."""

from flask import Response, make_response, redirect, render_template, request, url_for

from service.problems import Problem, as_problem
from service.web import guard


def explain(error: Exception) -> Response:
    problem = as_problem(error)
    if request.accept_mimetypes.best == "application/json":
        return problem.response()
    if problem.code == "signed_out":
        wanted = request.full_path.removesuffix("?") if request.method == "GET" else "/"
        return make_response(
            redirect(url_for("web.sign_in.form", next=None if wanted == "/" else wanted), 303)
        )
    return _page(problem)


def unknown_address(error: Exception) -> Response:
    if "text/html" not in request.accept_mimetypes.values() or f"{request.path}/".startswith("/v1/"):
        return as_problem(error).response()
    return guard.finish_response(_page(Problem(404, "not_found", "There is no page at this address.")))


def _page(problem: Problem) -> Response:
    return make_response(render_template("error.html", problem=problem), problem.status, problem.headers)
