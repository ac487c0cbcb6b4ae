using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1;
using Timetabling.Benchmarks;
using Timetabling.Tests.EndToEnd.Rig;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

/// <summary>Callers that have only the protos, or only HTTP.</summary>
public sealed partial class ClientTests
{
    [Fact]
    public async Task The_curl_examples_in_the_docs_work()
    {
        Given.That(Child.OnPath("curl") is not null && Child.OnPath("bash") is not null, "There is no curl or no bash on PATH.");
        await using var server = await Served.Start();
        var docs = await File.ReadAllTextAsync(Path.Combine(BenchmarkData.Repository, "docs", "api.md"));

        var answers = new List<JsonNode>();
        foreach (var example in CurlExample().Matches(docs).Select(match => match.Groups[1].Value))
        {
            using var shell = new Child(
                "bash",
                ["-ec", example.Replace("localhost:8080", server.Ports.HttpUrl().Authority)],
                folder: BenchmarkData.Repository
            );
            answers.Add(JsonNode.Parse((await shell.Succeed()).Trim().Split('\n')[^1])!);
        }

        Assert.Equal(5, answers.Count);
        Assert.Equal(
            (true, 3),
            ((bool)answers[0]["solution"]!["score"]!["feasible"]!, answers[0]["solution"]!["placements"]!.AsArray().Count)
        );
        Assert.Equal((true, 18), ((bool)answers[1]["score"]!["feasible"]!, answers[1]["placements"]!.AsArray().Count));
        Assert.Equal(3, answers[2]["solution"]!["sectioning"]!.AsArray().Count);
        Assert.Equal("I1", (string?)answers[3]["solution"]!["duties"]![0]!["invigilator"]);
        Assert.Equal(
            "source.problem.exams.periods[0].date",
            (string?)answers[4]["details"]![1]!["fieldViolations"]![0]!["field"]
        );
    }

    [Theory]
    [InlineData(
        ":rankEvents",
        """{"source":{"problem":{"exams":{"exams":[{"id":"A"},{"student":["ann"]}]}}}}""",
        "source.problem.exams.exams[1].student: there is no such field"
    )]
    [InlineData(
        "/runs",
        """{"setings":{}}""",
        "setings: there is no such field. Choose from name, displayName, source, settings"
    )]
    [InlineData(":rankEvents", "{", "The body is not JSON")]
    [InlineData(":rankEvents", """{"source":3}""", "Request JSON payload is not correctly formatted")]
    public async Task Misspelt_JSON_is_refused(string path, string body, string message)
    {
        await using var server = await Served.Start();
        using var http = new HttpClient();

        var answer = await http.PostAsync(
            $"{server.Ports.HttpUrl()}v1/faculties/default{path}",
            new StringContent(body, null, "application/json")
        );

        Assert.Equal(System.Net.HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.StartsWith(message, (string?)JsonNode.Parse(await answer.Content.ReadAsStringAsync())!["message"]);
    }

    [Fact]
    public async Task The_Node_example_solves_from_the_protos_alone()
    {
        var modules = Given.Tool("node_modules");
        await using var server = await Served.Start();

        using var node = new Child(
            "node",
            [Given.Example("node/solve.js"), server.Ports.GrpcUrl().Authority, Given.Example("exams")],
            [new("NODE_PATH", modules)]
        );

        var lines = (await node.Succeed()).Trim().Split('\n');
        Assert.Equal(18, lines.Length);
        Assert.Matches(@"^MA101\t\w{3} 2027-05-\d\d \d\d:\d\d\t\w", lines[0]);
    }

    [Fact]
    public async Task Health_and_reflection_need_no_token()
    {
        await using var server = await Served.Start([$"Auth:ServiceKey={Cluster.ServiceKey}"]);
        var health = new Health.HealthClient(server.Connection.As(""));
        using var reflection = new ServerReflection.ServerReflectionClient(server.Connection.As("")).ServerReflectionInfo();

        await reflection.RequestStream.WriteAsync(new() { ListServices = "" });
        var listed = (await reflection.ResponseStream.ReadAllAsync().FirstAsync()).ListServicesResponse.Service.Select(own =>
            own.Name
        );

        Assert.Empty(Cluster.Services.Select(service => $"timetabling.v1.{service}Service").Except(listed));
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, (await health.CheckAsync(new())).Status);
        Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            (await health.CheckAsync(new() { Service = "ready" })).Status
        );
    }

    [GeneratedRegex(@"```sh\n([^`]*curl [^`]*)```")]
    private static partial Regex CurlExample();
}
