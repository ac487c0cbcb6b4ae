using System.Diagnostics;

namespace Timetabling.Benchmarks;

/// <summary>Runs FET and then our command on each of the universities' files that come with FET. FET judges both.</summary>
internal static class FetRace
{
    // A sound lock takes FET a second or a few.
    private static readonly TimeSpan PatienceWithALock = TimeSpan.FromSeconds(20);

    public static async Task Print(TimeSpan time)
    {
        if (!FetProgram.IsPresent)
        {
            await Console.Error.WriteLineAsync(FetProgram.Absence);
            return;
        }

        Markdown.Header("File", "Activities", "FET, s", "FET, broken", "Ours, broken");
        foreach (var row in BenchmarkData.Table("fet-universities.tsv"))
        {
            var file = Path.Combine(FetProgram.Examples, row["file"]);
            var clock = Stopwatch.StartNew();
            var theirs = await FetProgram.Generate(file, time);
            var seconds = theirs is null ? "" : $"{clock.Elapsed.TotalSeconds:F1}";
            var name = Path.GetFileNameWithoutExtension(file);
            Markdown.Row(name, row["activities"], seconds, theirs is null ? "not complete" : $"{theirs}", await Ours(file, time));
        }
    }

    private static async Task<string> Ours(string file, TimeSpan time)
    {
        var folder = Directory.CreateTempSubdirectory("benchmark");
        var locked = Path.Combine(folder.FullName, "locked.fet");
        try
        {
            return Contender.Ours([]).Run(new Trial(file, time, Threads: 2, Seed: 1), keepAs: locked).Score switch
            {
                { Feasible: true } => await FetProgram.Generate(locked, PatienceWithALock) is { } broken
                    ? $"{broken}"
                    : "complete, but not accepted",
                { } score => $"not complete: {score.Unplaced} unplaced, {score.Hard} hard",
                null => "no timetable",
            };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
