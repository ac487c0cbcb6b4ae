using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable check`: diagnoses a problem, and scores a timetable for it if one is given.</summary>
internal sealed class CheckCommand : Command
{
    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly DutiesOption duties;
    private readonly Option<bool> json = Values.Json();
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "List every breach of a rule, with its cost and who it affects.",
    };

    private readonly Argument<string?> timetablePath = new("TIMETABLE")
    {
        Description = "A timetable to score. Without one, only the input is checked.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public CheckCommand(Terminal terminal)
        : base("check", "Validate and diagnose the input, and score and explain a timetable for it.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        Add(timetablePath);
        duties = new DutiesOption(this);
        Add(explain);
        Add(json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var path = parsed.GetValue(timetablePath);
        var instance = input.Read(parsed, path);
        if (path is not null)
        {
            return CheckTimetable(parsed, instance.Survey, duties.Read(parsed, instance, path), clock);
        }

        duties.EnsureAbsent(parsed);
        return CheckInput(parsed, instance.Survey, clock);
    }

    private int CheckInput(ParseResult parsed, Survey survey, Stopwatch clock)
    {
        var problem = survey.Problem;
        var isBlocked = survey.Findings.Any(finding => finding.IsBlocking);
        if (parsed.GetValue(json))
        {
            var result = new JsonObject
            {
                ["events"] = problem.Events.Length,
                ["students"] = problem.Students.Length,
                ["enrolments"] = problem.Enrolled().Count(),
                ["periods"] = problem.Periods.Length,
                ["rooms"] = problem.Rooms.Length,
                ["impossible"] = isBlocked,
                ["findings"] = Json.Findings(survey),
            };
            Json.Print(terminal, result, clock.Elapsed);
        }
        else
        {
            terminal.Print($"Read {Summary.Of(problem)}.");
            Summary.Findings(survey).ToList().ForEach(terminal.Print);
            terminal.Print(
                isBlocked
                    ? "No complete timetable exists until this is put right."
                    : "Nothing was found that rules out a complete timetable."
            );
            Summary.PrintWarnings(terminal);
        }

        return ExitCode.For(!isBlocked);
    }

    private int CheckTimetable(ParseResult parsed, Survey survey, Timetable timetable, Stopwatch clock)
    {
        var problem = survey.Problem;
        var score = Scorer.Score(problem, timetable);
        var breaches = parsed.GetValue(explain) ? Scorer.Violations(problem, timetable) : null;
        if (parsed.GetValue(json))
        {
            var result = Json.Of(survey, timetable, score);
            if (breaches is not null)
            {
                result["breaches"] = Json.ArrayOf(breaches, breach => Json.Of(problem, breach));
            }

            Json.Print(terminal, result, clock.Elapsed);
        }
        else
        {
            foreach (var breach in breaches ?? [])
            {
                terminal.Print($"{(breach.IsHard ? "hard" : $"{breach.Cost}"),6}  {breach.Describe(problem, timetable)}");
            }

            Summary.Findings(survey).ToList().ForEach(terminal.Print);
            Summary.PrintScore(terminal, survey, timetable, score);
        }

        return ExitCode.For(score.Feasible);
    }
}
