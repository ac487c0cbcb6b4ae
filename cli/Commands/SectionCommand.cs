using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Planning;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable section`: puts students in the sections of a timetable, which stays as it is.</summary>
internal sealed class SectionCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly ResultOptions result;
    private readonly Option<long?> seed = Values.Seed();

    private readonly Argument<string> timetablePath = new("TIMETABLE")
    {
        Description = "The timetable. Students who have sections in it keep them where they can.",
    };

    private readonly Option<TimeSpan?> time = Values.Time(
        "--time",
        "The most time to search for, such as 10s or 2m; by default 30s. Small problems finish sooner."
    );

    private readonly Option<long?> moves = Values.Number(
        "--moves",
        "A budget in moves, instead of time. With the same seed it gives the same sections.",
        0,
        long.MaxValue
    );

    public SectionCommand(Terminal terminal)
        : base("section", "Put students in sections, leaving a timetable's times, rooms and teachers as they are.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        Add(timetablePath);
        result = new ResultOptions(this, terminal);
        Array.ForEach<Option>([time, moves, seed], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var path = parsed.GetRequiredValue(timetablePath);
        var instance = input.Read(parsed);
        if (instance.Problem is not CourseProblem { HasSections: true })
        {
            throw new InputException(
                $"{input.Path(parsed)}: there are no sections. Give the events that students choose among a one_of."
            );
        }

        // Students come and go after a timetable is made.
        var given = instance.ReadTimetable(path, isOutOfDate: true);
        result.Prepare(parsed, instance, path);

        var limit = new Budget(parsed.GetValue(time), parsed.GetValue(moves));
        var request = new SolveRequest(limit is (null, null) ? new Budget(Budget.UsualTime) : limit)
        {
            Seed = (ulong)(parsed.GetValue(seed) ?? 1),
        };
        using var interruption = new Interruption(terminal);
        var solved = new Timetabler(instance.Survey).Section(given, request, interruption.Token);

        var details = new JsonObject { ["moves"] = solved.Moves };
        return result.Deliver(parsed, instance, solved.Timetable, solved.Score, details, () => clock.Elapsed, earlier: given);
    }
}
