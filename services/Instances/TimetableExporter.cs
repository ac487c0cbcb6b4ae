using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Model.Office;
using Timetabling.Reports;
using Format = Timetabling.V1.ExportTimetableRequest.Types.Format;

namespace Timetabling.Instances;

/// <summary>Writes a stored timetable as a file, with the same writers as `timetable export`.</summary>
internal sealed class TimetableExporter(
    InstanceStore instances,
    TimetableStore timetables,
    CalendarHistory calendars,
    ComputeLimiter<InstanceStore> limiter
)
{
    public async Task<V1.File> Export(V1.ExportTimetableRequest request, CancellationToken call)
    {
        static string? Given(string text) => text == "" ? null : text;

        var name = ResourceName.Parse(request.Name, ResourceName.Timetables);
        var (extension, mediaType) = Enums.ToModel(request.Format, Format.Xlsx, "format") switch
        {
            Format.Csv => (".csv", "text/csv"),
            Format.Ics => (".ics", "text/calendar"),
            Format.Solution => (".sol", "text/plain"),
            Format.Html => (".html", "text/html"),
            _ => (".xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
        };
        var stored = await timetables.Load(name, call);
        var instanceName = TimetableStore.InstanceOf(stored.Resource);
        var options = new WriteOptions
        {
            View = Enums.ToModel(request.View, View.Event, "view"),
            Student = Given(request.Student),
            Teacher = Given(request.Teacher),
            Invigilator = Given(request.Invigilator),
            Lists = [.. request.Lists.Distinct().Select(KindOf)],
            Room = Given(request.Room),
            Department = Given(request.Department),
            TimeZone = Given(request.TimeZone),
            Term = request.Term?.ToModel("term") ?? stored.Term,
            CalendarMonth = CalendarHistory.DateOf(stored.Resource),
            EarlierTimetables = await calendars.CountBefore(instanceName, name, call),
        };
        var instance = stored.Revision.Instance;
        var data = await instances.Get(instanceName, stored.Resource.Revision, withProblem: false, call);
        void Report(Stream stream, ImmutableArray<OfficeList> lists) =>
            HtmlReport.Write(
                stream,
                new TimetableView(instance.Survey, stored.Timetable, why: e =>
                    stored.Resource.Solution.ReasonFor(stored.Problem.Events[e])
                )
                {
                    Warnings = ReadingMessages.WarningsOf(data.Reading, stored.Resource.Reading),
                },
                stored.Resource.DisplayName,
                lists
            );

        var stem = Given(ResourceName.IdFrom(stored.Resource.DisplayName)) ?? name.Id;
        var fileName = string.Join('-', [stem, .. options.Lists.Select(list => $"{list}".ToLowerInvariant())]) + extension;
        var content = await limiter.Run(
            name.Faculty,
            _ =>
            {
                using var folder = new UploadFolder();
                return folder.Written(fileName, path => TimetableFile.Write(instance, stored.Timetable, path, options, Report));
            },
            call
        );
        return new V1.File
        {
            Name = fileName,
            MediaType = mediaType,
            Content = UnsafeByteOperations.UnsafeWrap(content),
        };
    }

    private static ListKind KindOf(V1.ExportTimetableRequest.Types.List list) =>
        list == default
            ? throw new FieldException("lists", "one is unspecified. Say which is wanted.")
            : Enums.ToModel(list, ListKind.Doors, "lists");
}
