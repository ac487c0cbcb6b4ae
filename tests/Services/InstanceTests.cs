using Grpc.Core;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Model.Generation;
using Timetabling.Tests.Support;
using Timetabling.V1;
using static Timetabling.Tests.EndToEnd.Rig.Api;
using static Timetabling.Tests.Services.Served;

namespace Timetabling.Tests.Services;

public sealed class InstanceTests : Stored
{
    private static readonly Timetabling.Model.Problem First = Small.Session("a", "a");
    private static readonly Timetabling.Model.Problem Second = Small.Session("a", "ab", "b");

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task An_import_is_a_new_revision_only_if_it_differs_and_old_ones_never_change(Store store)
    {
        var api = await Serve(store);
        var (first, same, second) = (await api.Import(First), await api.Import(First), await api.Import(Second));

        Assert.Equal([1, 1, 2], new[] { first, same, second }.Select(own => own.Revision));
        Assert.Equal(second, await api.Instances.GetInstanceAsync(new() { Name = first.Name }));
        Assert.Equal(2, (
                await api.Instances.GetInstanceAsync(
                    new()
                    {
                        Name = first.Name,
                        Revision = 1,
                        IncludeProblem = true,
                    }
                )
            ).Problem.Exams.Exams.Count);
        Assert.Equal(
            [2, 1],
            (await api.Instances.ListInstanceRevisionsAsync(new() { Name = first.Name })).Instances.Select(own => own.Revision)
        );
        await Refused(StatusCode.NotFound, api.Instances.GetInstanceAsync(new() { Name = first.Name, Revision = 3 }));
        await Refused(StatusCode.NotFound, api.Instances.GetInstanceAsync(new() { Name = $"{Arts}/instances/summer" }));
        await Refused(
            StatusCode.Aborted,
            api.Instances.ImportInstanceAsync(
                new()
                {
                    Parent = Science,
                    InstanceId = "summer",
                    Problem = First.ToMessage(),
                    Etag = first.Etag,
                }
            )
        );
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Replicas_that_start_together_migrate_once_and_make_one_instance_of_one_request(Store store)
    {
        var replicas = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Serve(store)));
        var request = new ImportInstanceRequest
        {
            Parent = Science,
            Problem = First.ToMessage(),
            RequestId = "once",
        };

        var made = await Task.WhenAll(replicas.Select(api => api.Instances.ImportInstanceAsync(request).ResponseAsync));

        Assert.Equal(
            made.Select(own => own.Name).Distinct(),
            (await replicas[0].Instances.ListInstancesAsync(new() { Parent = Science })).Instances.Select(own => own.Name)
        );
        Assert.Single(made.Distinct());
        Assert.Equal(
            "request_id",
            await BadField(replicas[0].Instances.ImportInstanceAsync(new(request) { Problem = Second.ToMessage() }))
        );
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Pages_miss_and_repeat_nothing_while_the_list_changes(Store store)
    {
        var api = await Serve(store);
        foreach (var id in "abcde")
        {
            await api.Import(First, $"{id}");
        }

        var page = await api.Instances.ListInstancesAsync(new() { Parent = Science, PageSize = 2 });
        await api.Import(First, "late");
        await api.Instances.DeleteInstanceAsync(new() { Name = page.Instances[1].Name });
        var rest = await api.Instances.ListInstancesAsync(
            new()
            {
                Parent = Science,
                PageSize = 3,
                PageToken = page.NextPageToken,
            }
        );

        Assert.Equal(
            ("edcba", ""),
            (string.Concat(page.Instances.Concat(rest.Instances).Select(own => own.DisplayName)), rest.NextPageToken)
        );
        Assert.Equal(
            "page_token",
            await BadField(api.Instances.ListInstancesAsync(new() { Parent = Arts, PageToken = page.NextPageToken }))
        );
        Assert.Equal("page_token", await BadField(api.Instances.ListInstancesAsync(new() { Parent = Science, PageToken = "?" })));
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Deleting_takes_timetables_only_by_force_and_frees_no_revision_number(Store store)
    {
        var api = await Serve(store);
        var instance = await api.Import(First);
        var timetable = await api.Instances.CreateTimetableAsync(new() { Parent = Science, Instance = instance.Name });

        await Refused(StatusCode.FailedPrecondition, api.Instances.DeleteInstanceAsync(new() { Name = instance.Name }));
        await api.Instances.DeleteInstanceAsync(new() { Name = instance.Name, Force = true });

        await Refused(StatusCode.NotFound, api.Instances.GetTimetableAsync(new() { Name = timetable.Name }));
        Assert.Equal(2, (await api.Import(Second)).Revision);
    }

    [Theory]
    [InlineData("exams", 18, "")]
    [InlineData("courses", 22, "")]
    [InlineData("toronto", 0, ".stu")]
    public async Task Validating_reads_files_as_the_command_does_and_stores_nothing(string example, int events, string extension)
    {
        var (api, upload) = (await Serve(Store.Sqlite), Uploads.Example(example));
        upload.Periods = extension == ".stu" ? 12 : 0;

        var checkedOnly = await api.Instances.ImportInstanceAsync(
            new()
            {
                Parent = Science,
                Upload = upload,
                ValidateOnly = true,
            }
        );

        events = events > 0 ? events : System.IO.File.ReadAllLines(Given.Example("toronto/college.crs")).Length;
        Assert.Equal((events, extension), (checkedOnly.Size.Events, checkedOnly.FileExtension));
        Assert.Empty((await api.Instances.ListInstancesAsync(new() { Parent = Science })).Instances);
    }

    [Fact]
    public async Task Bad_files_give_every_fault_and_how_far_they_were_read()
    {
        var api = await Serve(Store.Sqlite);
        var rooms = string.Join('\n', Enumerable.Range(0, 300).Select(room => $"R{room},many").Prepend("room,seats"));
        var upload = Uploads.Example("exams").With("rooms.csv", rooms).With("enrolments.csv", "Who,exam\nann,A");

        var refusal = await Refused(
            StatusCode.InvalidArgument,
            api.Instances.ImportInstanceAsync(new() { Parent = Science, Upload = upload })
        );
        var inspected = await api.Instances.InspectUploadAsync(new() { Parent = Science, Upload = upload });

        Assert.StartsWith("rooms.csv, row 2", refusal.Faults()[0]);
        Assert.InRange(refusal.Trailers.Sum(entry => entry.ValueBytes.Length), 1000, 5000);
        Assert.Equal(301, inspected.Faults.Count);
        Assert.DoesNotContain(inspected.Faults, fault => fault.Contains(Path.GetTempPath()));
        var enrolments = inspected.Reading.Tables.Single(table => table.Table == "enrolments");
        Assert.Equal(["Who", "exam"], enrolments.Headers);
        Assert.Equal(
            ["student:", "exam:exam"],
            enrolments.Columns.Where(own => own.Required).Select(own => $"{own.Column}:{own.Header}")
        );
    }

    [Theory]
    [InlineData("../rooms.csv")]
    [InlineData("..")]
    [InlineData("a\\b.csv")]
    [InlineData("ROOMS.csv")]
    [InlineData("")]
    public async Task A_file_name_that_is_no_plain_name_of_its_own_is_refused(string name)
    {
        var (api, upload) = (await Serve(Store.Sqlite), Uploads.Example("exams").With(name, "x"));

        Assert.Equal(
            "upload.files[7].name",
            await BadField(api.Instances.ImportInstanceAsync(new() { Parent = Science, Upload = upload }))
        );
    }

    [Fact]
    public async Task A_university_fits_through_the_API_unless_a_quota_says_otherwise()
    {
        var api = await Serve(Store.Sqlite, ["Quotas:Faculties:arts:Events=4999"]);
        var university = ExamGenerator.Generate(new ExamSessionSize(8000), seed: 1);

        var instance = await api.Import(university);
        var stored = await api.Instances.GetInstanceAsync(new() { Name = instance.Name, IncludeProblem = true });

        // gRPC's usual limit on a message.
        Assert.True(stored.Problem.CalculateSize() > 4 << 20);
        Assert.Equal(university.ToMessage(), stored.Problem);
        Assert.Contains(
            "quota of 4,999",
            (await Refused(StatusCode.ResourceExhausted, api.Import(university, parent: Arts))).Status.Detail
        );
    }
}
