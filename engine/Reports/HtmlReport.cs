using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Timetabling.Model.Office;
using Timetabling.Reports.Components;

namespace Timetabling.Reports;

/// <summary>A timetable as one HTML file that needs nothing else.</summary>
internal static class HtmlReport
{
    /// <summary>Writes UTF-8, synchronously, and leaves the stream open.</summary>
    /// <param name="lists">If there are any, the file has these in place of the report.</param>
    public static void Write(Stream stream, TimetableView view, string title, ImmutableArray<OfficeList> lists = default)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true);
        if (lists.IsDefaultOrEmpty)
        {
            Render<ReportPage>(writer, new() { [nameof(ReportPage.View)] = view, [nameof(ReportPage.Title)] = title });
        }
        else
        {
            Render<ListsPage>(writer, new() { [nameof(ListsPage.Lists)] = lists, [nameof(ListsPage.Title)] = title });
        }
    }

    internal static void Render<T>(TextWriter writer, Dictionary<string, object?> parameters)
        where T : IComponent
    {
        using var services = new ServiceCollection().BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);

        // No component awaits anything, so the task has ended by the time it is waited for.
        renderer
            .Dispatcher.InvokeAsync(async () =>
                (await renderer.RenderComponentAsync<T>(ParameterView.FromDictionary(parameters))).WriteHtmlTo(writer)
            )
            .GetAwaiter()
            .GetResult();
    }
}
