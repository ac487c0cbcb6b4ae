using System.CommandLine;
using BenchmarkDotNet.Running;
using Timetabling.Benchmarks;
using Timetabling.Cli.Commands;

var moves = new Option<long>("--moves")
{
    Description = "For each heuristic on each problem.",
    DefaultValueFactory = _ => 300_000,
};
var seedCases = new Command("seed-cases", "Rebuild the case base that ships with the program.") { moves };
seedCases.SetAction(parsed => SeedCaseTable.Rebuild(parsed.GetValue(moves)));
var root = new RootCommand("Measures Timetabling on the research instances.") { seedCases, new StartCommand() };
if (!BenchmarkData.IsPresent)
{
    Console.Error.WriteLine(BenchmarkData.Absence);
    return root.Parse(args).Invoke();
}

var jobs = new Option<int>("--jobs") { Description = "How many runs go side by side.", DefaultValueFactory = _ => 1 };
var time = Values.Time("--time", "For each run; by default 10s.");
TimeSpan Time(ParseResult parsed) => parsed.GetValue(time) ?? TimeSpan.FromSeconds(10);
MethodTables Tables(ParseResult parsed) => new(parsed.GetValue(jobs));
void Add(Command command, Action<ParseResult> action)
{
    command.SetAction(action);
    root.Add(command);
}

root.Add(new SuiteCommand());
Add(new("construction", "Tune the fuzzy orderings, and compare them with their two papers."), _ => ConstructionTables.Print());
Add(new("composite", "Compare the composite neighbourhoods with their paper.") { jobs }, parsed => Tables(parsed).Composite());
Add(new("deluge", "Compare the Great Deluge and retrieval with their paper.") { time, jobs }, parsed =>
    Tables(parsed).Deluge(Time(parsed))
);
Add(new("genetic", "Compare the genetic algorithm's set-ups.") { time, jobs }, parsed => Tables(parsed).Genetic(Time(parsed)));
Add(new("services", "Compare the services with the command, and load Pipeline.") { time }, parsed =>
    ServiceTables.Print(parsed.GetValue(time) ?? TimeSpan.FromSeconds(30)).GetAwaiter().GetResult()
);
Add(new("fet", "Race FET on the universities' files that come with it.") { time }, parsed =>
    FetRace.Print(Time(parsed)).GetAwaiter().GetResult()
);
Add(new("kernels", "Time the inner loops with BenchmarkDotNet."), _ => BenchmarkRunner.Run<Kernels>());
return root.Parse(args).Invoke();
