using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Services;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class ServerCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("exams", "csv", "--moves 50000")]
    [InlineData("courses", "csv", "--moves 50000 --ordering sd+clique")]
    [InlineData("toronto/college.stu", "sol", "--moves 50000 --periods 12 --method deluge")]
    [InlineData("exams", "csv", "--moves 200 --method composite --neighbourhoods 1,2,7 --cp 0.1,0.9,0.3")]
    [InlineData("courses", "csv", "--moves 2000 --method genetic --operators adopted,no-large-population")]
    [InlineData("courses", "csv", "--moves 50000 --method memetic")]
    public async Task A_server_gives_the_same_file_as_a_local_solve(string example, string extension, string options)
    {
        await using var server = await Served.Start();
        string[] solve = ["solve", Given.Example(example), "--seed", "3", "--islands", "3", "--json", .. options.Split(' ')];
        string[] on = ["--server", $"{server.Ports.GrpcUrl()}"];

        var local = await Timetable([.. solve, "-o", scratch[$"local.{extension}"]]);
        var remote = await Timetable([.. solve, .. on, "-o", scratch[$"remote.{extension}"]]);
        await Timetable(["runs", "download", $"{remote.Json["run"]}", .. on, "-o", scratch[$"later.{extension}"]]);

        Assert.Equal(File.ReadAllText(scratch[$"local.{extension}"]), File.ReadAllText(scratch[$"remote.{extension}"]));
        Assert.Equal(File.ReadAllText(scratch[$"local.{extension}"]), File.ReadAllText(scratch[$"later.{extension}"]));
        Assert.All(local.Json.AsObject().Where(own => own.Key != "seconds"), own =>
            Assert.Equal($"{own.Value}", $"{remote.Json[own.Key]}")
        );
    }

    [Fact]
    public async Task So_it_does_when_mending()
    {
        await using var server = await Served.Start();
        string[] solve = ["solve", Given.Example("courses"), "--islands", "2", "--moves"];
        await Timetable([.. solve, "0", "-o", scratch["old.csv"]]);
        string[] mend = [.. solve, "50000", "--from", scratch["old.csv"], "--change-cost", "5"];

        var (local, remote) = (await Timetable(mend), await Timetable([.. mend, "--server", $"{server.Ports.GrpcUrl()}"]));

        Assert.Contains("changed, which affects", local.Out);
        Assert.Equal(local.Out, remote.Out);
    }

    [Fact]
    public async Task So_it_does_when_serve_is_killed_midway_and_started_again()
    {
        var (grpc, http) = (Child.FreePort(), Child.FreePort());
        string[] serve =
        [
            "serve",
            "--data",
            scratch["data"],
            "--grpc-port",
            $"{grpc}",
            "--http-port",
            $"{http}",
            "--threads",
            "1",
        ];
        string[] solve = ["solve", Given.Example("exams"), "--moves", "2000000", "--islands", "2"];
        using var first = Child.Ours("timetable", serve);
        await first.Answers($"http://127.0.0.1:{http}/readyz");
        using var client = Child.Ours(
            "timetable",
            [.. solve, "--server", $"http://127.0.0.1:{grpc}", "-o", scratch["remote.csv"]]
        );

        await Eventually.True(() => client.Printed.Contains("cost") || client.HasExited);
        first.Dispose();
        await Eventually.True(() => client.Printed.Contains("out of reach") || client.HasExited);
        using var second = Child.Ours("timetable", serve);
        await Timetable([.. solve, "-o", scratch["local.csv"]]);
        await client.Succeed();

        Assert.Contains("out of reach", client.Printed);
        Assert.Equal(File.ReadAllText(scratch["local.csv"]), File.ReadAllText(scratch["remote.csv"]));
    }

    [Theory]
    [InlineData("--term-start 2027-05-03 --term-end 2027-05-28", "Tue")]
    [InlineData("--term-start 2027-09-06 --term-end 2027-12-17", "Mon")]
    public async Task A_class_keeps_clear_of_a_published_exam_that_falls_in_its_term(string term, string day)
    {
        await using var server = await Served.Start();
        using var exams = new Tables().Enrol("ann A").Days(1, 9).With("rooms", "room,seats | Hall,9");
        using var courses = new Tables()
            .With("events", "event | L")
            .With("enrolments", "student,event | bob,L")
            .With("rooms", "room,seats | Hall,9")
            .With("periods", "day,start,minutes,penalty | Mon,9:00,60,0 | Tue,9:00,60,5");
        string[] solve = ["solve", "--moves", "1000", "--json", "--server", $"{server.Ports.GrpcUrl()}"];
        var session = await Timetable([.. solve, exams.Folder]);
        var run = await server.Api.Pipeline.GetRunAsync(new() { Name = $"{session.Json["run"]}" });
        await server.Api.Instances.PublishTimetableAsync(new() { Name = run.Timetable });

        await Timetable([.. solve, courses.Folder, "--avoid-published", "-o", courses["result.csv"], .. term.Split(' ')]);

        Assert.Equal(day, Assert.Single(courses.Result)[1]);
    }

    [Fact]
    public async Task Runs_are_listed_shown_cancelled_and_deleted()
    {
        await using var server = await Served.Start();
        string[] on = ["--server", $"{server.Ports.GrpcUrl()}", "--faculty", "science"];
        var run = await server.Api.Start(
            await server.Api.Import(Small.Exams(4, "a", "a", "a")),
            new() { Moves = 1_000_000_000_000, Islands = 1 }
        );
        var id = (await server.Api.Await(run, own => own.Best is not null)).Name.Split('/')[^1];

        Assert.Matches($"{id} +summer, revision 1 .* running, improve", (await Timetable(["runs", .. on])).Out);
        Assert.Equal("STATE_RUNNING", $"{(await Timetable(["runs", "show", id, "--json", .. on])).Json["state"]}");
        Assert.Contains("Its timetable is faculties/science/timetables/", (await Timetable(["runs", "cancel", id, .. on])).Out);
        Assert.Contains("cancelled", (await Timetable(["runs", "watch", run.Name, .. on])).Out);
        await Timetable(["runs", "delete", id, .. on]);
        Assert.Empty((await Timetable(["runs", "list", "--json", .. on])).Json["runs"]!.AsArray());
    }

    [Fact]
    public async Task Mistakes_are_told_with_their_remedy()
    {
        await using var server = await Served.Start([$"Auth:ServiceKey={Cluster.ServiceKey}"]);
        async Task<string> Refusal(params string[] args) => (await Timetable(args, expected: 2)).Error;

        Assert.Contains("Give a token with --token", await Refusal("runs", "--server", $"{server.Ports.GrpcUrl()}"));
        Assert.Contains(
            "Check that --server is the gRPC address",
            await Refusal("runs", "--server", $"{server.Ports.HttpUrl()}")
        );
        Assert.Contains(
            "--retrieve would be ignored. Add --server.",
            await Refusal("solve", Given.Example("exams"), "--retrieve")
        );
        Assert.Contains(
            "Choose other ports",
            await Refusal("serve", "--data", scratch["data"], "--http-port", "0", "--grpc-port", $"{server.Ports.GrpcUrl().Port}")
        );
        Assert.Contains("cannot be used", await Refusal("serve", "--data", scratch.Write("file", "")));
    }

    /// <summary>On a thread of its own, since the command blocks and the server shares this process.</summary>
    private static async Task<Run> Timetable(string[] args, int expected = 0)
    {
        var run = await Hosting.Workers.DedicatedThread.Run(() => Run.Timetable(args)).WaitAsync(Eventually.Patience);
        Assert.True(run.ExitCode == expected, run.Error);
        return run;
    }
}
