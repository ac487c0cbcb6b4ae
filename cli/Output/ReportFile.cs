using System.CommandLine;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Office;
using Timetabling.Reports;

namespace Timetabling.Cli.Output;

/// <summary>The .html output, which joins Formats and Reports since neither knows the other.</summary>
internal static class ReportFile
{
    /// <summary>
    /// What writes a report or some lists, titled with the name of the command's input or run. It does no work until it is
    /// called.
    /// </summary>
    public static Action<Stream, ImmutableArray<OfficeList>> Of(
        ParseResult parsed,
        Terminal terminal,
        Instance instance,
        Timetable timetable,
        IEnumerable<ProgressPoint>? progress = null,
        Timetable? earlier = null
    ) =>
        (stream, lists) =>
            HtmlReport.Write(
                stream,
                new TimetableView(instance.Survey, timetable, progress, earlier) { Warnings = [.. terminal.Warnings] },
                Title(parsed),
                lists
            );

    private static string Title(ParseResult parsed) =>
        new DirectoryInfo(parsed.GetRequiredValue((Argument<string>)parsed.CommandResult.Command.Arguments[0])).Name;
}
