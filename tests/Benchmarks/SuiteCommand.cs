using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Timetabling.Cli.Commands;
using Timetabling.Solver.Primitives;

namespace Timetabling.Benchmarks;

internal sealed class SuiteCommand : Command
{
    private readonly List<Dictionary<string, string>> references = BenchmarkData.References();
    private readonly Argument<string[]> suites = new("SUITE") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<TimeSpan?> time = Values.Time("--time", "For each run; by default 60s.");
    private readonly Option<int> threads = new("--threads") { Description = "For each run.", DefaultValueFactory = _ => 2 };
    private readonly Option<string> seeds = new("--seeds")
    {
        Description = "Such as 1,2,3; results are their mean.",
        DefaultValueFactory = _ => "1",
    };
    private readonly Option<int> jobs = new("--jobs")
    {
        Description = "How many runs go side by side.",
        DefaultValueFactory = _ => 1,
    };
    private readonly Option<string> only = new("--only")
    {
        Description = "A pattern that instance names must match.",
        DefaultValueFactory = _ => "",
    };
    private readonly Option<string> options = new("--options")
    {
        Description = "More options for timetable solve.",
        DefaultValueFactory = _ => "",
    };
    private readonly Option<DirectoryInfo?> keep = new("--keep") { Description = "A folder to keep our solutions in." };

    private readonly Option<string?> peer = new("--peer")
    {
        Description =
            "A shell command to run beside ours. It is to write {output}, given {instance}, {seconds}, {threads}, {seed} and {periods}.",
    };

    public SuiteCommand()
        : base("suite", "Solve whole families of instances, and print Markdown tables against the reference results.")
    {
        Add(suites.AcceptOnlyFromAmong([.. references.Select(row => row["set"]).Distinct()]));
        foreach (var option in new Option[] { time, threads, seeds, jobs, only, options, keep, peer })
        {
            Add(option);
        }

        SetAction(parsed => Array.ForEach(parsed.GetRequiredValue(suites), suite => Run(parsed, suite)));
    }

    private void Run(ParseResult parsed, string suite)
    {
        var rows = references
            .Where(row => row["set"] == suite && Regex.IsMatch(row["instance"], parsed.GetRequiredValue(only)))
            .ToList();
        var limit = parsed.GetValue(time) ?? TimeSpan.FromSeconds(60);
        var trials = (
            from row in rows
            from seed in parsed.GetRequiredValue(seeds).Split(',')
            select new Trial(
                BenchmarkData.PathOf(suite, row["instance"]),
                limit,
                parsed.GetValue(threads),
                int.Parse(seed, CultureInfo.InvariantCulture)
            )
        ).ToList();

        ILookup<string, Outcome> Race(Contender contender, DirectoryInfo? folder)
        {
            folder?.Create();
            string Name(int i) => Path.GetFileNameWithoutExtension(trials[i].Path);
            return Cores
                .Map(trials.Count, parsed.GetValue(jobs), i =>
                    contender.Run(
                        trials[i],
                        folder is null ? null : Path.Combine(folder.FullName, $"{Name(i)}.{trials[i].Seed}.sln")
                    )
                )
                .Index()
                .ToLookup(run => Name(run.Index), run => run.Item);
        }

        var ours = Race(
            Contender.Ours(parsed.GetRequiredValue(options).Split(' ', StringSplitOptions.RemoveEmptyEntries)),
            parsed.GetValue(keep)
        );
        var theirs = parsed.GetValue(peer) is { } command ? Race(Contender.Peer(command), null) : null;
        Console.WriteLine(
            $"\n{suite}: {limit.TotalSeconds} s, threads {parsed.GetValue(threads)}, seeds {parsed.GetValue(seeds)}"
        );
        new SuiteTable(suite, rows).Print(ours, theirs);
    }
}
