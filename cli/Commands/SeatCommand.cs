using System.CommandLine;
using System.Diagnostics;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable seat`: seats the candidates and staffs the rooms of an exam timetable, which stays as it is.</summary>
internal sealed class SeatCommand : Command
{
    private readonly InputOptions input;
    private readonly ResultOptions result;
    private readonly DutiesOption duties;

    private readonly Argument<string> timetablePath = new("TIMETABLE")
    {
        Description = "The timetable. The seats and duties that it has are kept where they can be.",
    };

    private readonly Option<bool> afresh = new("--afresh") { Description = "Give every seat and duty anew." };

    public SeatCommand(Terminal terminal)
        : base("seat", "Give seats and invigilators to an exam timetable, leaving its periods and rooms as they are.")
    {
        input = new InputOptions(this, terminal);
        Add(timetablePath);
        duties = new DutiesOption(this);
        Add(afresh);
        result = new ResultOptions(this, terminal);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var path = parsed.GetRequiredValue(timetablePath);
        var instance = input.Read(parsed, path);
        if (instance.Problem is not ExamProblem problem)
        {
            throw new InputException($"{input.Path(parsed)}: these are courses. Only exams have seats and invigilators.");
        }

        // Students and invigilators come and go after a timetable is made.
        var given = duties.Read(parsed, instance, path, isOutOfDate: true);
        result.Prepare(parsed, instance, path);
        var settled = ExamOffice.SettleAlone(problem, given, parsed.GetValue(afresh));
        var earlier = given.HasSeats || !given.Duties.IsEmpty ? given : null;
        return result.Deliver(
            parsed,
            instance,
            settled,
            Scorer.Score(problem, settled),
            [],
            () => clock.Elapsed,
            earlier: earlier
        );
    }
}
