using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Solver;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable order`: ranks events by how hard they are to place.</summary>
internal sealed class OrderCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly OrderingOptions ordering;
    private readonly Option<bool> json = Values.Json();

    private readonly Argument<string?> partial = new("TIMETABLE")
    {
        Description = "A partial timetable. Only the events that it leaves unplaced are ranked.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public OrderCommand(Terminal terminal)
        : base("order", "Rank events by how hard they are to place.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        Add(partial);
        Add(json);
        ordering = new OrderingOptions(this, tunable: true);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = input.Read(parsed);
        var problem = instance.Problem;
        var timetable = parsed.GetValue(partial) is { } path ? instance.ReadTimetable(path) : null;
        var timetabler = new Timetabler(problem);

        using var interruption = new Interruption(terminal);
        var recipe = ordering.Tuned(parsed, problem, timetabler, terminal, interruption.Token);
        var ranking = timetabler.Rank(recipe, timetable);
        if (parsed.GetValue(json))
        {
            var result = new JsonObject
            {
                ["ordering"] = recipe.FullName,
                ["cp"] = Json.ArrayOf(recipe.Centres, centre => centre),
                ["events"] = Json.ArrayOf(ranking, r => new JsonObject
                {
                    ["id"] = problem.Events[r.Event].Id,
                    ["weight"] = r.Weight,
                }),
            };
            Json.Print(terminal, result, clock.Elapsed);
        }
        else
        {
            terminal.Print($"Hardest first, by {recipe}:");
            terminal.PrintTable([
                [problem.EventNoun, "rank", "weight"],
                .. ranking.Select(
                    (r, i) => new[] { problem.Events[r.Event].Id, $"{i + 1}", recipe.IsFuzzy ? $"{r.Weight:F4}" : $"{r.Weight}" }
                ),
            ]);
        }

        return ExitCode.Success;
    }
}
