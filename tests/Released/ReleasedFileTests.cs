using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Timetabling.Benchmarks;
using Timetabling.Tests.Services;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Released;

/// <summary>What each release stored opens whole. The folders beside this file are made by `write`, and never change.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private static readonly string Root = Path.Combine(BenchmarkData.Repository, "tests", "Released");

    private readonly Scratch scratch = new();

    public static TheoryData<string> Releases => [.. Directory.GetDirectories(Root).Select(folder => Path.GetFileName(folder))];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_saved_timetables_score_as_they_did(string release)
    {
        foreach (var input in (string[])["exams", "courses"])
        {
            var path = Path.Combine(Root, release, input);
            var score = JsonNode.Parse(File.ReadAllText($"{path}.score.json"));
            foreach (var timetable in (string[])[$"{path}.csv", $"{path}.xlsx"])
            {
                // Tables are read with today's usual costs. One that is new since then is a part of its own.
                var now = Run.Timetable("check", path, timetable, "--json").Json;
                var newParts = now["parts"]!.AsObject().Where(part => score!["parts"]![part.Key] is null);
                now["soft"] = JsonNode.Parse($"{(long)now["soft"]! - newParts.Sum(part => (long)part.Value!)}");
                AssertHolds(score, now);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_cases_are_started_from(string release)
    {
        foreach (var input in (string[])["exams", "courses"])
        {
            var folder = Path.Combine(Root, release);
            var run = Run.Timetable(
                "solve",
                Path.Combine(folder, input),
                "--moves",
                "1000",
                "--cases",
                Path.Combine(folder, "cases")
            );

            Assert.Contains($"starts from the timetable of case {input}", run.Error);
        }
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task Its_databases_answer_as_they_did_and_its_unfinished_run_goes_on(string release)
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Root, release, "data")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        var opened = DateTime.UtcNow;
        await using var server = await Served.Start([$"Database:Folder={scratch.Folder}"]);
        var run = await server.Api.Await(new() { Name = "faculties/default/runs/unfinished" });
        Assert.Equal((V1.Run.Types.State.Succeeded, 0, run.Settings.Moves), (run.State, run.Best.Unplaced, run.Moves));
        Assert.True(run.EndTime.ToDateTime() > opened, "The run had ended before it was stored.");
        await server.Api.Instances.DeleteTimetableAsync(new() { Name = run.Timetable });

        using var http = new HttpClient();
        foreach (var call in JsonNode.Parse(File.ReadAllText(Path.Combine(Root, release, "answers.json")))!.AsArray())
        {
            var address = $"{server.Ports.HttpUrl()}v1/faculties/default{call!["path"]}";
            using var answer = await (call["body"] is { } body ? http.PostAsJsonAsync(address, body) : http.GetAsync(address));
            AssertHolds(call["answer"], await answer.Content.ReadFromJsonAsync<JsonNode>());
        }
    }

    /// <summary>A later release may add to an object, and nothing else.</summary>
    private static void AssertHolds(JsonNode? then, JsonNode? now)
    {
        if (then is JsonObject fields && now is JsonObject)
        {
            Assert.All(fields, field => AssertHolds(field.Value, now[field.Key]));
        }
        else if (then is JsonArray items && now is JsonArray present && items.Count == present.Count)
        {
            Assert.All(items, (item, i) => AssertHolds(item, present[i]));
        }
        else
        {
            Assert.True(
                JsonNode.DeepEquals(then, now),
                $"{then?.GetPath()} was {then?.ToJsonString()}, and is {now?.ToJsonString()}."
            );
        }
    }
}
