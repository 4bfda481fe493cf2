# Runs a student's program, and writes how often each of its lines ran after each other line of its function.
# The arguments are the program, the folder of its source, the file to write, and a time limit or 0.
import collections, os, runpy, sys, time

main, root, report, seconds = sys.argv[1:]
counts = collections.Counter()
deadline = time.monotonic() + (float(seconds) or 3600)


def write():
    sys.settrace(None)
    with open(report, "w", encoding="utf-8") as file:
        for (code, previous, line), count in counts.items():
            print(count, previous, line, code.co_firstlineno, code.co_name, code.co_filename, sep="\t", file=file)


def trace_call(frame, event, argument):
    previous = frame.f_lineno

    def trace_line(frame, event, argument):
        nonlocal previous
        if event == "line":
            step, previous = (frame.f_code, previous, frame.f_lineno), frame.f_lineno
            counts[step] += 1
            if counts[step] > 500 and time.monotonic() > deadline:
                write()
                os._exit(70)
        return trace_line

    return trace_line if frame.f_code.co_filename.startswith(root) else None


sys.argv = [main]
sys.path[0] = os.path.dirname(main)
sys.settrace(trace_call)
try:
    runpy.run_path(main, run_name="__main__")
finally:
    write()
