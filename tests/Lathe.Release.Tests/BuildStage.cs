[assembly: AssemblyFixture(typeof(Lathe.Release.Tests.BuildStage))]

// The tests pack in that one folder, so they take turns.
[assembly: CollectionBehavior(CollectionBehavior.CollectionPerAssembly)]

namespace Lathe.Release.Tests;

/// <summary>
/// The Dockerfile's build stage, carried out once in a folder: only what it copies, and the commands that it runs.
/// </summary>
public sealed class BuildStage : IDisposable
{
    // Outside the repository, whose build files would otherwise make up for one that was not copied.
    private static readonly DirectoryInfo Folder = Directory.CreateTempSubdirectory("lathe-build-");

    private static readonly Image Stage = Image.All["build"];
    private static readonly Lazy<Task<string>> Built = new(BuildAsync);

    /// <summary>The folder that stands for the stage's working directory.</summary>
    internal static Task<string> FolderAsync() => Built.Value;

    /// <summary>The folder that stands for a service image's working directory.</summary>
    internal static async Task<string> ContentOfAsync(Image image) =>
        Path.Combine(await FolderAsync(), Path.GetRelativePath(Stage.Texts("WORKDIR").Single(), image.Copies.Single().From));

    public void Dispose() => Folder.Delete(recursive: true);

    private static async Task<string> BuildAsync()
    {
        var folder = Folder.FullName;
        Assert.All(Stage.Copies, copy => Assert.True(copy.To == "./" || copy.To == copy.From, $"{copy} moves a file."));
        var sources = string.Join(' ', Stage.Copies.Select(copy => copy.From));
        await Shell.RunAsync($"tar -cf '{folder}/context.tar' --exclude-from=.dockerignore {sources}");
        await Shell.RunAsync("tar -xf context.tar", folder);
        foreach (var command in Stage.Texts("RUN"))
        {
            await Shell.RunAsync(command, folder);
        }

        return folder;
    }
}
