# Runs a student's program, and writes how often each of its lines ran.
# The arguments are the program, the folder of its source, the file to write, and a time limit or 0.
import collections, os, runpy, sys, time

main, root, report, seconds = sys.argv[1:]
counts = collections.Counter()
deadline = time.monotonic() + (float(seconds) or 3600)


def write():
    sys.settrace(None)
    with open(report, "w", encoding="utf-8") as file:
        for (code, line), count in counts.items():
            print(count, line, code.co_firstlineno, code.co_name, code.co_filename, sep="\t", file=file)


def trace(frame, event, argument):
    if event == "call" and not frame.f_code.co_filename.startswith(root):
        return None
    if event == "line":
        counts[frame.f_code, frame.f_lineno] += 1
        if counts[frame.f_code, frame.f_lineno] > 500 and time.monotonic() > deadline:
            write()
            os._exit(70)
    return trace


sys.argv = [main]
sys.path[0] = os.path.dirname(main)
sys.settrace(trace)
try:
    runpy.run_path(main, run_name="__main__")
finally:
    write()
