using System.CommandLine;
using BenchmarkDotNet.Running;
using Timetabling.Benchmarks;

if (!BenchmarkData.IsPresent)
{
    Console.Error.WriteLine(BenchmarkData.Absence);
    return 2;
}

var construction = new Command("construction", "Tune the fuzzy orderings, and compare them with the two papers.");
construction.SetAction(_ => ConstructionTables.Print());

var kernels = new Command("kernels", "Time the inner loops with BenchmarkDotNet.");
kernels.SetAction(_ => BenchmarkRunner.Run<Kernels>().HasCriticalValidationErrors ? 1 : 0);

return new RootCommand("Measures Timetabling on the research instances.") { new SuiteCommand(), construction, kernels }
    .Parse(args).Invoke();
