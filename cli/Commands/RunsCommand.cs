using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Timetabling.Cli.Output;
using Timetabling.Cli.Remote;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.V1;
using InputException = Timetabling.Model.InputException;

namespace Timetabling.Cli.Commands;

/// <summary>`timetable runs`: lists, follows, stops and downloads the runs on a server.</summary>
internal sealed class RunsCommand : Command
{
    private const string ServerHelp = "The server's gRPC address; by default that of timetable serve.";

    private static readonly JsonFormatter SnakeCase = new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true));

    private readonly Terminal terminal;
    private readonly Option<bool> json = Values.Json();
    private readonly Argument<string> run = new("RUN") { Description = "The run's id, or its whole name." };

    public RunsCommand(Terminal terminal)
        : base("runs", "List, follow, stop and download the runs on a server. By itself, it lists them.")
    {
        this.terminal = terminal;
        List(this);
        Add(List(new Command("list", "List the faculty's runs, the newest first.")));
        Add(
            OnOne("show", "Show a run as it stands.", async (server, name) =>
                await server.Pipeline.GetRunAsync(new() { Name = name })
            )
        );
        Add(
            OnOne("watch", "Follow a run until it ends. Ctrl+C leaves it running.", async (server, name) =>
                server.Follow((await server.Pipeline.GetRunAsync(new() { Name = name })).Name, CancellationToken.None)
            )
        );
        Add(
            OnOne("cancel", "Stop a run, keeping its best timetable.", async (server, name) =>
                server.Follow((await server.Pipeline.CancelRunAsync(new() { Name = name })).Name, CancellationToken.None)
            )
        );
        Add(OnOne("delete", "Delete a run that has ended. Its stored timetable stays.", async (server, name) =>
            {
                var deleted = await server.Pipeline.GetRunAsync(new() { Name = name });
                await server.Pipeline.DeleteRunAsync(new() { Name = name });
                terminal.Note($"Deleted {name}");
                return deleted;
            }));
        Add(Download());
    }

    private static JsonObject JsonOf(Run shown) => JsonNode.Parse(SnakeCase.Format(shown))!.AsObject();

    private static string[] RowOf(Run shown) =>
        [
            shown.Name.Split('/')[^1],
            shown.Source.HasInstance ? $"{shown.Source.Instance.Split('/')[^1]}, revision {shown.Source.Revision}" : "inline",
            $"{shown.CreateTime.ToDateTime().ToLocalTime():yyyy-MM-dd HH:mm}",
            $"{shown.State}{(shown.EndTime is null ? $", {shown.Stage} {shown.Progress * 100:F0}%" : "")}".ToLowerInvariant(),
            shown.Best?.ToModel().ToString() ?? "",
        ];

    private void PrintTable(IEnumerable<Run> runs) =>
        terminal.PrintTable(
            [
                ["run", "instance", "created", "state", "best"],
                .. runs.Select(RowOf),
            ],
            textColumns: 5
        );

    private string NameOf(ParseResult parsed, Server server) =>
        parsed.GetRequiredValue(run) is var given && given.Contains('/')
            ? given
            : $"{new ResourceName(server.Faculty, ResourceName.Runs, given)}";

    private Command List(Command command)
    {
        var options = new ServerOptions(command, ServerHelp);
        command.Add(json);
        command.SetAction(parsed =>
        {
            using var server = options.Connect(parsed, terminal);
            var clock = Stopwatch.StartNew();
            var runs = new List<Run>();
            var request = new ListRunsRequest { Parent = $"{server.Faculty}", PageSize = int.MaxValue };
            do
            {
                var page = server.Pipeline.ListRunsAsync(request).GetAwaiter().GetResult();
                runs.AddRange(page.Runs);
                request.PageToken = page.NextPageToken;
            } while (request.PageToken != "");

            if (parsed.GetValue(json))
            {
                Json.Print(terminal, new JsonObject { ["runs"] = Json.ArrayOf(runs, JsonOf) }, clock.Elapsed);
            }
            else if (runs.Count == 0)
            {
                terminal.Print($"Faculty {server.Faculty.Id} has no runs. Start one with timetable solve --server.");
            }
            else
            {
                PrintTable(runs);
            }
        });
        return command;
    }

    private Command OnOne(string name, string description, Func<Server, string, Task<Run>> act)
    {
        var command = new Command(name, description) { run, json };
        var options = new ServerOptions(command, ServerHelp);
        command.SetAction(parsed =>
        {
            using var server = options.Connect(parsed, terminal);
            var clock = Stopwatch.StartNew();
            var after = act(server, NameOf(parsed, server)).GetAwaiter().GetResult();
            if (parsed.GetValue(json))
            {
                Json.Print(terminal, JsonOf(after), clock.Elapsed);
                return;
            }

            PrintTable([after]);
            after
                .Notes.Concat([after.Error, after.Timetable == "" ? "" : $"Its timetable is {after.Timetable}"])
                .Where(line => line != "")
                .ToList()
                .ForEach(terminal.Print);
        });
        return command;
    }

    private Command Download()
    {
        var command = new Command("download", "Write a run's timetable, or its best so far.") { run };
        var result = new ResultOptions(command, terminal);
        var options = new ServerOptions(command, ServerHelp);
        command.SetAction(parsed =>
        {
            using var server = options.Connect(parsed, terminal);
            var clock = Stopwatch.StartNew();
            var found = server.Pipeline.GetRunAsync(new() { Name = NameOf(parsed, server) }).GetAwaiter().GetResult();
            var request = found.Source.HasInstance
                ? new GetInstanceRequest
                {
                    Name = found.Source.Instance,
                    Revision = found.Source.Revision,
                    IncludeProblem = true,
                }
                : throw new InputException("This run's problem was sent inline, and is not kept. Call GetBestTimetable instead.");
            var stored = server.Instances.GetInstanceAsync(request).GetAwaiter().GetResult();
            var instance = Formats.Instance.Of(stored.Problem.ToModel(), stored.FileExtension, new());
            ReadingMessages.WarningsOf(stored.Reading).ToList().ForEach(terminal.Warn);
            result.Prepare(parsed, instance);
            return RemoteResult
                .Fetch(server, terminal, found, instance)
                .GetAwaiter()
                .GetResult()
                .Deliver(parsed, result, () => clock.Elapsed);
        });
        return command;
    }
}
