using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Formats.Cases;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable cases`: works with solved problems that are kept to guide later ones.</summary>
internal sealed class CasesCommand : Command
{
    /// <summary>Each takes a comparison of graphs, and only the first is used by a solve.</summary>
    private const int MatchesShown = 5;

    /// <summary>Of densities and similarities, which lie between 0 and 1.</summary>
    private const int Decimals = 3;

    private readonly Terminal terminal;
    private readonly Option<bool> json = Values.Json();
    private readonly Option<string?> folder = Folder(
        "A folder of retained cases, to use beside those that ship with the program."
    );

    public CasesCommand(Terminal terminal)
        : base("cases", "List, retrieve, compare and retain problems met before.")
    {
        this.terminal = terminal;
        Array.ForEach([List(), Retrieve(), Compare(), Retain()], Add);
    }

    public static Option<string?> Folder(string description) => new("--cases") { Description = description, HelpName = "FOLDER" };

    /// <summary>The cases of a folder that the user has named, if they have.</summary>
    public static ImmutableArray<Case> Read(string? folder) =>
        folder is null ? []
        : Path.Exists(folder) ? CaseFolder.Read(folder)
        : throw new InputException($"{folder}: there is no such folder of cases. Check the name, or retain a case there first.");

    private static JsonObject Describe(Case known) =>
        new()
        {
            ["name"] = known.Name,
            ["kind"] = known.Kind,
            ["events"] = known.Features.Events,
            ["enrolments"] = known.Features.Enrolments,
            ["periods"] = known.Features.Periods,
            ["density"] = Math.Round(known.Features.Density, Decimals),
            ["heuristic"] = known.Settings.Heuristic,
            ["method"] = known.Settings.Method,
            ["timetable"] = !known.Periods.IsEmpty,
        };

    private Command List()
    {
        var command = new Command("list", "List the cases.") { folder, json };
        command.SetAction(parsed =>
            Print(parsed, "cases", Stopwatch.StartNew(), new CaseBase(Read(parsed.GetValue(folder))).Cases.Select(Describe))
        );
        return command;
    }

    private Command Retrieve()
    {
        var measure = Values.Choice<SimilarityMeasure>("--measure", "How graphs are compared; by default sim3.");
        var command = new Command("retrieve", "Find the cases most like a problem.") { folder, measure, json };
        var input = new InputOptions(command, terminal);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var matches = new CaseBase(Read(parsed.GetValue(folder))).Retrieve(
                input.Read(parsed).Survey,
                parsed.GetValue(measure) ?? SimilarityMeasure.Sim3,
                MatchesShown
            );
            Print(
                parsed,
                "matches",
                clock,
                matches
                    .Take(MatchesShown)
                    .Select(match =>
                        Describe(match.Case)
                            .With(
                                new JsonObject
                                {
                                    ["shallow"] = Math.Round(match.Shallow, Decimals),
                                    ["graph"] = Math.Round(match.Graph, Decimals),
                                    ["similarity"] = Math.Round(match.Similarity, Decimals),
                                }
                            )
                    )
            );
        });
        return command;
    }

    private Command Compare()
    {
        var command = new Command("compare", "Give the similarity of two problems' graphs under each measure.") { json };
        var input = new InputOptions(command, terminal);
        var other = new Argument<string>("OTHER") { Description = "A second problem, read with the same options." };
        command.Add(other);
        command.SetAction(parsed =>
        {
            var clock = Stopwatch.StartNew();
            var first = input.Read(parsed);
            var second = Instance.Read(parsed.GetRequiredValue(other), input.Options(parsed));
            var query = ProblemGraph.Of(first.Survey);
            var known = ProblemGraph.Of(second.Survey);
            Print(
                parsed,
                "similarities",
                clock,
                Enum.GetValues<SimilarityMeasure>()
                    .Select(measure => new JsonObject
                    {
                        ["measure"] = measure.ToString().ToLowerInvariant(),
                        ["similarity"] = Math.Round(CaseBase.Compare(query, known, measure), Decimals),
                    })
            );
        });
        return command;
    }

    private Command Retain()
    {
        var name = new Option<string>("--name")
        {
            Description = "What to call it.",
            HelpName = "NAME",
            Required = true,
        };
        var target = Folder("The folder to keep it in.");
        target.Required = true;
        var command = new Command(
            "retain",
            "Keep a problem and its timetable as a case. solve --retain also keeps the search's settings."
        )
        {
            target,
            name,
        };
        var input = new InputOptions(command, terminal);
        var timetable = new Argument<string>("TIMETABLE") { Description = "Its timetable." };
        command.Add(timetable);
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(timetable);
            var instance = input.Read(parsed, path);
            var settings = new CaseSettings(OrderingRecipe.DefaultFor(instance.Problem).FullName, "anneal");
            var kept = CaseBase.Retain(parsed.GetRequiredValue(name), instance.Survey, instance.ReadTimetable(path), settings);
            terminal.Note($"Wrote {CaseFolder.Write(parsed.GetValue(target)!, kept)}");
        });
        return command;
    }

    /// <summary>Objects with the same keys, as JSON or as a table.</summary>
    private void Print(ParseResult parsed, string key, Stopwatch clock, IEnumerable<JsonObject> items)
    {
        var rows = items.ToList();
        if (parsed.GetValue(json))
        {
            Json.Print(terminal, new JsonObject { [key] = Json.ArrayOf(rows, row => row) }, clock.Elapsed);
        }
        else if (rows.Count == 0)
        {
            terminal.Print(
                "There is no case of this kind of problem. Retain one with timetable solve --cases FOLDER --retain NAME."
            );
        }
        else
        {
            terminal.PrintTable([
                [.. rows[0].Select(cell => cell.Key)],
                .. rows.Select(row => row.Select(cell => $"{cell.Value}").ToArray()),
            ]);
        }
    }
}
