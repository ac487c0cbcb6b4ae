using Timetabling.Model.Generation;

namespace Timetabling.Tests.Services;

public sealed class ShortRunTests : Stored
{
    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_run_with_no_time_still_builds_a_timetable_and_notes_it(Store store)
    {
        var api = await Serve(store);
        var instance = await api.Import(ExamGenerator.Generate(new ExamSessionSize(40), seed: 1));

        var hurried = await api.Await(await api.Start(instance, new() { Time = new() }));
        var unhurried = await api.Await(await api.Start(instance, new() { Time = new() { Seconds = 600 }, Moves = 1000 }));

        Assert.Equal(0, hurried.Best.Unplaced);
        Assert.StartsWith("The first timetable took longer than the run's time", Assert.Single(hurried.Notes));
        Assert.Empty(unhurried.Notes);
    }
}
