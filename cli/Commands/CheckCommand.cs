using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly Option<bool> json = ResultOptions.JsonOption();
    private readonly Option<bool> explain = new("--explain") { Description = "List every breach of a rule, with its cost and who it affects." };

    private readonly Argument<string?> timetablePath = new("TIMETABLE")
    {
        Description = "A timetable to score. Without one, only the input is checked.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public CheckCommand(Terminal terminal)
        : base("check", "Validate the input, and score and explain a timetable for it.")
    {
        this.terminal = terminal;
        input = new InputOptions(this);
        Add(timetablePath);
        Add(explain);
        Add(json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var path = parsed.GetValue(timetablePath);
        var instance = input.Read(parsed, path);
        return path is null
            ? CheckInput(parsed, instance.Problem, clock)
            : CheckTimetable(parsed, instance.Problem, instance.ReadTimetable(path), clock);
    }

    private int CheckInput(ParseResult parsed, Problem problem, Stopwatch clock)
    {
        if (parsed.GetValue(json))
        {
            var result = new JsonObject
            {
                ["events"] = problem.Events.Length,
                ["students"] = problem.Students.Length,
                ["enrolments"] = problem.Events.Sum(e => e.Students.Length),
                ["periods"] = problem.Periods.Length,
                ["rooms"] = problem.Rooms.Length,
            };
            Json.Print(terminal, result, clock.Elapsed);
        }
        else
        {
            terminal.Print($"The input is valid: {Summary.Of(problem)}.");
        }

        return ExitCode.Success;
    }

    private int CheckTimetable(ParseResult parsed, Problem problem, Timetable timetable, Stopwatch clock)
    {
        var score = Scorer.Score(problem, timetable);
        var breaches = parsed.GetValue(explain) ? Scorer.Violations(problem, timetable) : null;
        if (parsed.GetValue(json))
        {
            var result = Json.Of(score);
            if (breaches is not null)
            {
                result["breaches"] = Json.ArrayOf(breaches, breach => new JsonObject
                {
                    ["rule"] = breach.Rule.Name,
                    ["hard"] = breach.IsHard,
                    ["cost"] = breach.Cost ?? 0,
                    ["events"] = Json.ArrayOf(breach.Events, e => problem.Events[e].Id),
                    ["student"] = breach.Student is { } student ? problem.Students[student] : null,
                    ["room"] = breach.Room is { } room ? problem.Rooms[room].Id : null,
                });
            }

            Json.Print(terminal, result, clock.Elapsed);
        }
        else
        {
            foreach (var breach in breaches ?? [])
            {
                terminal.Print($"{(breach.IsHard ? "hard" : $"{breach.Cost}"),6}  {breach.Describe(problem, timetable)}");
            }

            Summary.PrintScore(terminal, problem, timetable, score);
        }

        return ExitCode.For(score.Feasible);
    }
}
