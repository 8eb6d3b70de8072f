from pages.shared.downloads import WANTED


def downloaded(app, file_name):
    """Clicks that file's button, and gives what the browser is sent."""
    app.button(key=f"download {file_name}").click().run()
    assert not app.exception, app.exception
    return app.session_state[WANTED].content
