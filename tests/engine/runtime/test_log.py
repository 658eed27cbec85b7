from engine.runtime.log import log_error, log_file, state_folder


def test_a_full_log_is_set_aside_but_stays_the_file_that_a_crash_is_written_to():
    log_file().write_text("old\n" * 300_000)
    with log_file().open("a") as held_open:
        log_error(ValueError("new"))
        held_open.write("crash\n")
    assert log_file().read_text().endswith("unexpected error\nValueError: new\ncrash\n")
    assert "old" not in log_file().read_text()
    assert (state_folder() / "stowline.log.1").read_text().startswith("old")
