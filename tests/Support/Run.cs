using System.Text.Json.Nodes;
using Timetabling.Cli;
using Timetabling.Cli.Output;

namespace Timetabling.Tests.Support;

/// <summary>One run of the timetable command, in this process.</summary>
internal sealed record Run(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static Run Timetable(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        var code = CommandLine.Run(args, new Terminal(output, TextWriter.Synchronized(error), IsLive: false));
        return new Run(code, output.ToString(), error.ToString());
    }
}
