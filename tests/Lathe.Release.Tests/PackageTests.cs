namespace Lathe.Release.Tests;

/// <summary>The two NuGet packages, used outside the checkout.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("lathe-user-").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task The_installed_tool_searches_the_demo()
    {
        await Shell.RunAsync($"dotnet pack services/Lathe.Cli --output '{_folder}/packages'", await BuildStage.FolderAsync());

        await Shell.RunAsync("dotnet tool install Lathe --source packages --tool-path tools", _folder);

        Assert.Contains(Docs.Answer, await Shell.RunAsync($"LATHE_CACHE_DIR=cache tools/lathe search {Docs.Query}", _folder));

        // Without the instructions that it was precompiled for.
        var onOldProcessor = $"DOTNET_EnableAVX2=0 LATHE_CACHE_DIR=cache tools/lathe search {Docs.Query}";
        Assert.Contains(Docs.Answer, await Shell.RunAsync(onOldProcessor, _folder));
    }

    [Fact]
    public async Task The_example_of_the_docs_builds_on_the_client_package_and_searches()
    {
        // A version of its own, since NuGet would otherwise take one that it has cached.
        var version = $"0.0.0-test{Guid.NewGuid():N}";
        var example = Docs.Api.Split("```csharp")[1].Split("```")[0];
        await Shell.RunAsync(
            $"dotnet pack services/Lathe.Contracts -p:PackageVersion={version} --output '{_folder}/packages'",
            await BuildStage.FolderAsync());
        await File.WriteAllTextAsync(Path.Combine(_folder, "Program.cs"), example, TestContext.Current.CancellationToken);
        await File.WriteAllTextAsync(
            Path.Combine(_folder, "Example.csproj"), Project(version), TestContext.Current.CancellationToken);
        await using var stack = await StackTests.StartComposeAsync();

        var output = await Shell.RunAsync(
            $"""
            trap 'rm -rf "$(dotnet msbuild -getProperty:NuGetPackageRoot)/lathe.contracts/{version}"' EXIT
            dotnet run -- http://{stack.AddressOf("matcher", 8081)} {Docs.Query}
            """,
            _folder,
            StackTests.KeyOf(stack));

        Assert.Contains(Docs.Answer, output);
    }

    private static string Project(string version) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <RestoreAdditionalProjectSources>packages</RestoreAdditionalProjectSources>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="Lathe.Contracts" Version="{version}" />
          </ItemGroup>
        </Project>
        """;
}
