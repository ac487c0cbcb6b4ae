using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Tests.Support;
using Timetabling.V1;
using static Timetabling.Tests.EndToEnd.Rig.Api;
using static Timetabling.Tests.Services.Served;

namespace Timetabling.Tests.Services;

/// <summary>What the reader says of an upload reaches whoever uses its timetables.</summary>
public sealed class ReadingTests : Stored
{
    private static Upload Session =>
        new Upload()
            .With("enrolments.csv", "student,exam\nu1,A\n")
            .With("periods.csv", "date,start,minutes\n2027-05-10,9:00,60\n");

    [Fact]
    public async Task Warnings_are_stored_with_the_latest_files_and_reach_the_report()
    {
        var api = await Serve(Store.Sqlite);
        await api.Instances.ImportInstanceAsync(Importing(Session));

        var again = await api.Instances.ImportInstanceAsync(Importing(Session.With("resits.csv", "a,b\n1,2\n")));
        var timetable = await api.Instances.CreateTimetableAsync(
            new()
            {
                Parent = Science,
                Instance = again.Name,
                Upload = new Upload().With("own.csv", "exam,date,start,Marker\nA,2027-05-10,9:00,Oak\n"),
            }
        );
        var report = await api.Instances.ExportTimetableAsync(
            new() { Name = timetable.Name, Format = ExportTimetableRequest.Types.Format.Html }
        );

        var warning = Assert.Single((await api.Instances.GetInstanceAsync(new() { Name = again.Name })).Reading.WarningDetails);
        Assert.Equal((1, true), (again.Revision, warning.Serious));
        Assert.Equal([warning.Message], again.Reading.Warnings);
        Assert.All(["resits.csv was not read", "&quot;Marker&quot;"], text =>
            Assert.Contains(text, report.Content.ToStringUtf8())
        );
    }

    [Fact]
    public async Task A_strict_upload_with_a_serious_warning_is_refused()
    {
        var api = await Serve(Store.Sqlite);
        var upload = Session.With("resits.csv", "a,b\n1,2\n");
        upload.Strict = true;

        await Refused(StatusCode.InvalidArgument, api.Instances.ImportInstanceAsync(Importing(upload)));
        upload.Map["ignore"] = "resits";
        Assert.Empty((await api.Instances.ImportInstanceAsync(Importing(upload))).Reading.Warnings);
    }

    [Fact]
    public async Task A_table_may_be_several_files_of_any_kind()
    {
        var api = await Serve(Store.Sqlite);
        using var scratch = new Scratch();
        WorkbookFiles.Ods(
            scratch["north.ods"],
            (
                "Sheet1",
                [
                    ["student", "exam"],
                    ["u1", "A"],
                ]
            )
        );
        WorkbookFiles.Xlsx(
            scratch["periods.xlsx"],
            (
                "Sheet1",
                [
                    ["date", "time"],
                    ["2027-05-10", "9-10"],
                ]
            )
        );
        var upload = Uploads.Folder(scratch.Folder).With("south", "student,exam\nu2,A\n");
        upload.Mappings.Add([
            new NameMapping { From = "enrolments", To = "north" },
            new NameMapping { From = "enrolments", To = "south" },
        ]);

        var instance = await api.Instances.ImportInstanceAsync(Importing(upload));

        Assert.Equal(2, instance.Size.Students);
        Assert.Equal(upload.Mappings, instance.Reading.Mappings);
    }

    [Fact]
    public async Task A_message_whose_groups_come_to_more_than_the_limit_is_refused()
    {
        var api = await Serve(Store.Sqlite);
        var week = (Timetabling.Model.CourseProblem)Timetabling.Formats.Instance.Read(Given.Example("courses"), new()).Problem;
        var crowded = week with { GroupSizes = [.. week.GroupSizes.Select(_ => 2_000_000)] };

        await Refused(
            StatusCode.InvalidArgument,
            api.Instances.ImportInstanceAsync(new() { Parent = Science, Problem = crowded.ToMessage() })
        );
    }

    private static ImportInstanceRequest Importing(Upload upload) =>
        new()
        {
            Parent = Science,
            InstanceId = "summer",
            Upload = upload,
        };
}
