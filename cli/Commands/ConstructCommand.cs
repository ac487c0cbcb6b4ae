using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Ordering;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable construct`: builds a first timetable, and does not improve it.</summary>
internal sealed class ConstructCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly ResultOptions result;
    private readonly OrderingOptions ordering;

    public ConstructCommand(Terminal terminal)
        : base("construct", "Build a timetable event by event, hardest first, without improving it.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        result = new ResultOptions(this, terminal);
        ordering = new OrderingOptions(this, tunable: true);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = input.Read(parsed);
        result.Prepare(parsed, instance);
        var timetabler = new Timetabler(instance.Survey);

        // Stopping the tuning must not also stop the construction with the best model found.
        OrderingRecipe recipe;
        using (var tuning = new Interruption(terminal))
        {
            recipe = ordering.Tuned(parsed, instance.Problem, timetabler, terminal, tuning.Token);
        }

        using var interruption = new Interruption(terminal);
        var built = timetabler.Construct(recipe, ordering.Seed(parsed), interruption.Token);
        terminal.Note(
            $"Ordered by {recipe}: {built.Skipped:N0} skipped, {Phrases.Count(built.Reschedules, "reschedule")}"
                + (built.Repaired ? ", then repair." : ".")
        );
        var details = new JsonObject
        {
            ["skipped"] = built.Skipped,
            ["reschedules"] = built.Reschedules,
            ["repaired"] = built.Repaired,
            ["ordering"] = recipe.FullName,
            ["cp"] = Json.ArrayOf(recipe.Centres, centre => centre),
        };
        return result.Deliver(parsed, instance, built.Timetable, built.Score, details, () => clock.Elapsed);
    }
}
